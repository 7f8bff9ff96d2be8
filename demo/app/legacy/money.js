define(function () {
  return function money(cents) {
    return '€' + (cents / 100).toFixed(2);
  };
});
