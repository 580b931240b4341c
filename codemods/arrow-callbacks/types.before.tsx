use(function <T>(value: T): T { return value; });
use(function (this: Window, event: Event) {});
use(function (item) {
  return (
    <Row
      item={item}
    />
  );
});
