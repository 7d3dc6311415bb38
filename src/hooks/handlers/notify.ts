import { basename } from 'node:path';
import type { Verdict, Waiting } from '../../agents/types.ts';
import { run } from '../../shared/process.ts';
import { clip, printable } from '../../shared/text.ts';
import type { HookContext } from '../hook-context.ts';

const APPLE_SCRIPT = ['on run argv', 'display notification (item 2 of argv) with title (item 1 of argv)', 'end run'];
const POWERSHELL =
  'Add-Type -AssemblyName System.Windows.Forms,System.Drawing; $n = New-Object System.Windows.Forms.NotifyIcon; ' +
  '$n.Icon = [System.Drawing.SystemIcons]::Information; $n.Visible = $true; ' +
  '$n.ShowBalloonTip(5000, $env:HOOKWRIGHT_TITLE, $env:HOOKWRIGHT_MESSAGE, 1); Start-Sleep 3; $n.Dispose()';

/** The command that shows a desktop notification. The texts are arguments or variables, never part of a script. */
export function notificationCommand(platform: string, title: string, message: string): string[] {
  if (platform === 'darwin') {
    return ['osascript', ...APPLE_SCRIPT.flatMap((line) => ['-e', line]), '--', title, message];
  }
  if (platform === 'win32') return ['powershell', '-NoProfile', '-Command', POWERSHELL];
  return ['notify-send', '--', title, message];
}

export async function notify(event: Waiting, { checkout, config }: HookContext): Promise<Verdict> {
  if (!config.agent.notify) return {};
  const title = `Agent in ${printable(basename(checkout.root))}`;
  const message = clip(printable(event.message), 300) || 'Waiting for you';
  const command = notificationCommand(process.platform, title, message);
  const env = { ...process.env, HOOKWRIGHT_TITLE: title, HOOKWRIGHT_MESSAGE: message };
  const { fault } = await run(command, { cwd: checkout.root, env, timeoutSeconds: 8 });
  return { toUser: fault && `hookwright could not show a notification: ${command[0]} ${fault}.` };
}
