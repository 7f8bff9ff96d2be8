export default 'lone';
