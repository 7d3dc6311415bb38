// What the entry script loads, when the code is vendored beside it.
import { start } from './start.ts';

start(__dirname, __dirname);
