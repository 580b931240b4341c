import React, { memo } from "react";

export const Input = ({ ref, ...props }) => <input {...props} ref={ref} />;
Input.displayName = "Input";

export const Button = memo(
  function Button({ label, ref: inner, ...rest }) {
    return <button {...rest} ref={inner}>{label}</button>;
  },
);

export const Plain = ({ ref: _ref, ...props }) => <p {...props} />;

function Row({ ref = null }) {
  return <tr ref={ref} data-linked={ref !== null} />;
}
export const TableRow = Row;

export default function Field({ id, ref }) {
  return <label id={id} ref={ref} />;
}
