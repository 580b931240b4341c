import React, { Component, createElement, memo, useEffect, useState, act } from "react";
import { flushSync } from "react-dom";
import { createRoot, hydrateRoot } from "react-dom/client";

const noop = () => "nothing";
const bold = createElement.bind(null, "b");
const italic = React.createElement.bind(null, "i");

function Heading({ text = "Hello", level: rank = -1, onPick = noop }) {
  return <h1>{text} {rank} {onPick()}</h1>;
}

const List = memo(({ items = defaultItems, noop = defaultNoop }) => {
  const [changes, setChanges] = useState(0);
  useEffect(() => setChanges((n) => n + 1), [items]);
  return <p>{items.length} {changes} {noop()}</p>;
});
const defaultItems = [];
const defaultNoop = noop;

export const Badge = React.forwardRef(function (props, ref) {
  const { tone = "calm" } = props;
  return <span ref={ref}>{tone}</span>;
});

class Form extends Component {
  componentDidMount() {
    this.refs.name.title = this.refs["last-row"].tagName;
  }
  row = () => <li ref={(node) => {
    this.refs["last-row"] = node;
  }} />;
  render() {
    return <form>{this.props.label}<input ref={(node) => {
      this.refs.name = node;
    }} />{this.row()}</form>;
  }
}
Form.defaultProps = { label: "Name" };

flushSync(() => createRoot(document.getElementById("app")).render(<main>
  <Heading /><Heading text={null} level={undefined} /><List /><Badge /><Form />{bold(null, italic({ id: "i" }))}
</main>));

const served = document.querySelector("#served");
if (served) hydrateRoot(served, <Badge tone="served" />);

export function twice() {
  const box = document.createElement("div");
  const root = createRoot(box);
  flushSync(() => root.render(<Badge tone="first" />));
  const texts = [box.textContent];
  flushSync(() => root.render(<Badge tone="second" />));
  texts.push(box.textContent);
  root.unmount();
  return [...texts, box.textContent];
}

export function once() {
  const box = document.createElement("div");
  flushSync(() => createRoot(box).render(<Heading />));
  return box.innerHTML;
}

export async function tested() {
  const box = document.createElement("div");
  await act(async () => createRoot(box).render(<List />));
  return [box.innerHTML, ((ReactDOM) => ReactDOM.render("mine", box))({ render: String })];
}
