counter = 0;
module.exports = () => counter++;
