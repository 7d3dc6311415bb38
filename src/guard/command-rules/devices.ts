import { parseOptions } from '../../shell/options.ts';
import type { Call } from '../commands/analysis.ts';
import { absolutePath } from '../commands/shell-path.ts';
import { type GuardFinding, quoted } from '../verdict.ts';

const RAW_DEVICE =
  /^\/dev\/(?:(?:s|h|v|xv)d[a-z*?[\uFDD0\uFDD1]|nvme|mmcblk|r?disk|md[\d/]|dm-|mapper\/|loop\d|nbd\d|mtd|zd\d|a?da\d|block\/|root$|k?mem$|vg[\w-]*\/)/;
const WINDOWS_DEVICE = /^\\\\[.?]\\(?:PhysicalDrive|Harddisk)/i;
const OVERWRITING_PROGRAMS =
  /^(?:mkfs(?:\.\w+)?|mke2fs|mkswap|mkdosfs|mkntfs|newfs\w*|blkdiscard|shred|tee|truncate|pvcreate)$/;

/** Judges a write to an absolute path, which may be a raw device. */
export function judgeDevicePath(path: string): GuardFinding[] {
  return RAW_DEVICE.test(path) || WINDOWS_DEVICE.test(path) ? [deviceFinding(path)] : [];
}

export function deviceFinding(device: string): GuardFinding {
  const reason = `Writing to the device ${quoted(device)} destroys what is on it. Write to an image file, or ask the user to run this.`;
  return { rule: 'write-device', reason };
}

export function judgeDeviceWrite(call: Call): GuardFinding[] {
  const { program, args } = call;
  if (program === 'diskutil' && /^(?:erase|zero|random|secureErase|partition|reformat)/i.test(args[0] ?? '')) {
    return [deviceFinding(args.at(-1) ?? '')];
  }
  return writtenPaths(call).flatMap((path) => judgeDevicePath(absolutePath(path, call.cwd)));
}

function writtenPaths({ program, args }: Call): string[] {
  if (OVERWRITING_PROGRAMS.test(program)) return args;
  switch (program) {
    case 'dd':
      return args.filter((arg) => arg.startsWith('of=')).map((arg) => arg.slice('of='.length));
    case 'cp':
    case 'mv':
      return args.slice(-1);
    case 'wipefs': {
      const options = parseOptions(args, 'all|a offset|o= no-act|n types|t=');
      return options.has('all', 'offset') && !options.has('no-act') ? args : [];
    }
    case 'fdisk':
    case 'sfdisk':
    case 'gdisk':
    case 'sgdisk':
    case 'parted':
      return args.some((arg) => /^(?:-l|--list|-p|--print|print|--dump|-J|--json)$/.test(arg)) ? [] : args;
    case 'cryptsetup':
      return args.some((arg) => /^(?:luksFormat|luksErase|erase)$/.test(arg)) ? args : [];
    default:
      return [];
  }
}
