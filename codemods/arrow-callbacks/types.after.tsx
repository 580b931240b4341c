use(<T,>(value: T): T => value);
use(function (this: Window, event: Event) {});
use((item) => (
  <Row
    item={item}
  />
));
