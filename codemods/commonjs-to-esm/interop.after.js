// args: interop=true extension=
import add from "./add";

const api = (n) => add(n, 1);
export default api;
export { api as "module.exports" };
