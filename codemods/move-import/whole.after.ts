// args: from=old-ui to=@acme/ui
import Button, { type Size } from '@acme/ui';
import 'old-ui/theme.css';

export * from '@acme/ui';
jest.mock('@acme/ui');
const lazy: Promise<typeof import('@acme/ui')> = import('@acme/ui');
use(Button as Size, require('@acme/ui'), 'old-ui');
