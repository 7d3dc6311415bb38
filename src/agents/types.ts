import type { Config } from '../config/schema/config.ts';

export interface FileWrite {
  path: string;
  /** The text as the edit would leave it, where the payload tells. */
  apply?(current: string | undefined): string | undefined;
  /** After the edit: the text from before it, null for a new file, undefined when the agent does not say. */
  original?: string | null;
  /** The edit deletes it. */
  deletes?: boolean;
  /** Where the file was before this edit, when it moves. */
  movedFrom?: string;
}

export type ToolCall =
  /** Without a dialect, the tool's name does not tell which shell runs the command. */
  | { kind: 'shell'; command: string; dialect?: 'powershell' }
  | { kind: 'read'; path: string }
  | { kind: 'search'; path: string; glob?: string }
  | { kind: 'write'; files: FileWrite[] }
  /** It may write anything, and we cannot read how: a tool of an MCP server, for one. */
  | { kind: 'opaque'; tool: string; input: unknown }
  | { kind: 'other' };

export interface Usage {
  tokens: number;
  /** The number of tokens at which the agent compacts, as far as can be told. */
  window: number;
  /** Differs from one compaction to the next. Undefined when none is in sight. */
  compaction?: number;
}

export interface EventContext {
  /** A subagent's events have the session of its parent. */
  session: string;
  subagent?: string;
  /** In plan mode, where the agent may change nothing. */
  planning?: boolean;
  /** Where the agent is now, which need not be where it started. */
  cwd: string;
}

export interface ToolUse {
  /** The same before and after the call, where the agent gives one. */
  id?: string;
  call: ToolCall;
  /** What else the same use of a tool does: a command may carry a patch, and a search may cover several paths. */
  otherCalls?: ToolCall[];
  /** Should it fail, no event follows. */
  failsSilently?: boolean;
}

interface ToolResult extends ToolUse {
  /** How long the tool ran, without any wait for permission. */
  durationMs?: number;
  /** The command goes on in the background. */
  stillRuns?: boolean;
  usage?(): Usage | undefined;
}

export type SessionStart = EventContext & { kind: 'session-start' };
export type SubagentStart = EventContext & { kind: 'subagent-start' };
export type BeforeTool = EventContext &
  ToolUse & {
    kind: 'before-tool';
    /** It is a command inside a skill. `seen` says that it was judged before, with the call that loads the skill. */
    inSkill?: { seen: boolean };
  };
export type AfterTool = EventContext & ToolResult & { kind: 'after-tool' };
export type AfterFailure = EventContext & ToolResult & { kind: 'after-failure' };
export type Prompt = EventContext & { kind: 'prompt' };
export type SessionEnd = EventContext & { kind: 'session-end'; lastReply?(): string | undefined };
export type Waiting = EventContext & { kind: 'waiting'; message: string };
export type StatusLine = EventContext & { kind: 'status-line'; model?: string; usedPercent?: number; tokens?: number };
export type Stop = EventContext & {
  kind: 'stop';
  /** Differs from one prompt to the next, where the agent tells them apart. */
  turn?: string;
  /** The turn goes on only because a hook asked for it. */
  continued: boolean;
  /** A subagent, other than the one that stops, is at work in the background. */
  subagentsAtWork?: boolean;
};

/** What every agent's payload becomes. No handler knows which agent called. */
export type AgentEvent =
  | SessionStart
  | SubagentStart
  | BeforeTool
  | AfterTool
  | AfterFailure
  | Stop
  | Prompt
  | SessionEnd
  | Waiting
  | StatusLine;

export interface Verdict {
  /** `block` refuses a call, objects to an edit, or keeps a turn going. */
  decision?: 'block' | 'ask';
  toModel?: string;
  toUser?: string;
  /** The ids of the rules behind it, and the files that they are about. */
  rules?: string[];
  files?: string[];
  /** The milliseconds that each tool took. */
  toolTimes?: Record<string, number>;
}

export type Payload = Record<string, unknown>;
export type HookKind = AgentEvent['kind'];
export type EventNames = Partial<Record<HookKind, string>>;

/** One entry of ours in an agent's settings. */
export interface Registration {
  event: string;
  kind: HookKind;
  /** The shell command in the entry. */
  command: string;
  entry: Record<string, unknown>;
  /** For the summary after `init`. */
  does: string;
}

/** Where the entry script is, as seen from a settings file. */
export interface Launch {
  /** In the git folder, for one person. */
  local?: boolean;
  /** How many folders below the top the settings' project is. */
  depth?: number;
}

export interface SettingsFormat {
  comments?: boolean;
  /** An event lists its hooks directly, not in groups under a matcher. */
  flat?: boolean;
  /** Top-level settings without which the agent does not read the file. */
  required?: Record<string, unknown>;
  /** One setting of the wrong type makes the agent drop the file. These are the ones that it checks, by dotted path. */
  shapes?: Record<string, Shape>;
}

export type Shape = 'an object' | 'a list' | 'a string' | 'true or false' | 'a number';

export interface AgentAdapter {
  name: string;
  title: string;
  /** Files and folders which show that a repository is used with it. */
  markers: string[];
  settingsFile: string;
  /** A file of the same form for one person's settings, which git is meant to ignore. */
  localSettingsFile?: string;
  /** It reads the settings of the folder that it is started in, and not those at the top of the repository. */
  readsStartFolder?: boolean;
  settingsFormat: SettingsFormat;
  /** What the user has to do before the agent runs the hooks. */
  afterInstall?: string;
  /** It can put a call to the user. The others would run the call unasked. */
  asksUser?: boolean;
  registrations(config: Config, launch: Launch): Registration[];
  /** The value of its status line setting, for an agent that has one. */
  statusLine?(launch: Launch): { type: string; command: string };
  /** The variables that the agent gives a hook's command. */
  environment(root: string): Record<string, string>;
  /** Undefined for an event that is none of our business. */
  readEvent(payload: Payload): AgentEvent | undefined;
  reply(event: AgentEvent, verdict: Verdict): object | string | undefined;
  /** The reply that lets a payload pass, for an agent that may take silence for a refusal. */
  noObjection?(payload: Payload): object | undefined;
  /** For an agent that also runs Claude Code's hooks: whether a payload is its own. */
  isOwnPayload?(payload: Payload): boolean;
  /** The name of a payload's event, where that is not always in `hook_event_name`. */
  eventName?(payload: Payload): unknown;
}
