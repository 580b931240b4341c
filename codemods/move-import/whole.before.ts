// args: from=old-ui to=@acme/ui
import Button, { type Size } from 'old-ui';
import 'old-ui/theme.css';

export * from 'old-ui';
jest.mock('old-ui');
const lazy: Promise<typeof import('old-ui')> = import('old-ui');
use(Button as Size, require('old-ui'), 'old-ui');
