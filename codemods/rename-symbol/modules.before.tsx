// args: from=Panel to=Card
import { Panel } from "./panel";

export { Panel };
export const view: typeof Panel = () => <Panel>text</Panel>;
