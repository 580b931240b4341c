import { forwardRef } from "react";
import { render } from "./render";

export const A = forwardRef(render);
export function shared(props, ref) {}
export const B = forwardRef(shared);
export const C = forwardRef(function () { return render(...arguments); });
export const D = (forwardRef) => forwardRef((props, ref) => null);
