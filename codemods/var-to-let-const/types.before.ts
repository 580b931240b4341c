export { size };
declare var VERSION: string;
declare global {
  var DEBUG: boolean;
}
var size: number = 1;
export var name: string = "a";
namespace Settings {
  export var depth = 1;
}
