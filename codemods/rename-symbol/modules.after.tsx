// args: from=Panel to=Card
import { Panel as Card } from "./panel";

export { Card as Panel };
export const view: typeof Card = () => <Card>text</Card>;
