import React, { Component, createFactory, memo, useEffect, useState } from "react";
import ReactDOM, { hydrate as attach, unmountComponentAtNode } from "react-dom";
import { act } from "react-dom/test-utils";

const noop = () => "nothing";
const bold = createFactory("b");
const italic = React.createFactory("i");

function Heading({ text, level: rank, onPick }) {
  return <h1>{text} {rank} {onPick()}</h1>;
}
Heading.defaultProps = { text: "Hello", "level": -1, onPick: noop };

const List = memo(({ items, noop }) => {
  const [changes, setChanges] = useState(0);
  useEffect(() => setChanges((n) => n + 1), [items]);
  return <p>{items.length} {changes} {noop()}</p>;
});
List.defaultProps = { items: [], noop };

const defaultProps = { tone: "calm" };

export const Badge = React.forwardRef(function (props, ref) {
  const { tone } = props;
  return <span ref={ref}>{tone}</span>;
});
Badge.defaultProps = defaultProps;

class Form extends Component {
  componentDidMount() {
    this.refs.name.title = this.refs["last-row"].tagName;
  }
  row = () => <li ref={"last-row"} />;
  render() {
    return <form>{this.props.label}<input ref="name" />{this.row()}</form>;
  }
}
Form.defaultProps = { label: "Name" };

ReactDOM.render(
  <main>
    <Heading /><Heading text={null} level={undefined} /><List /><Badge /><Form />{bold(null, italic({ id: "i" }))}
  </main>,
  document.getElementById("app"),
);

const served = document.querySelector("#served");
if (served) attach(<Badge tone="served" />, served);

export function twice() {
  const box = document.createElement("div");
  ReactDOM.render(<Badge tone="first" />, box);
  const texts = [box.textContent];
  ReactDOM.render(<Badge tone="second" />, box);
  texts.push(box.textContent);
  unmountComponentAtNode(box);
  return [...texts, box.textContent];
}

export function once() {
  const box = document.createElement("div");
  ReactDOM.render(<Heading />, box);
  return box.innerHTML;
}

export async function tested() {
  const box = document.createElement("div");
  await act(async () => ReactDOM.createRoot(box).render(<List />));
  return [box.innerHTML, ((ReactDOM) => ReactDOM.render("mine", box))({ render: String })];
}
