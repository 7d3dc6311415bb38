// The script that every hook starts, when the code is vendored beside it.
import { start } from './start.ts';

start(__dirname, __dirname);
