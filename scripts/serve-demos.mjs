import { createServer } from 'http-server';

const [HOST, PORT] = ['127.0.0.1', 8967];

const { server } = createServer({ cache: -1 });
server.on('error', error => {
  console.error(
    error.code === 'EADDRINUSE'
      ? `Port ${PORT} is taken. Stop what is using it, then run npm start again.`
      : error.message,
  );
  process.exitCode = 1;
});
server.listen(PORT, HOST, () => {
  for (const demo of ['demo', 'demo-polyfill'])
    for (const page of ['normal', 'optimized']) console.log(`http://${HOST}:${PORT}/${demo}/${page}.html`);
});
