// As of Claude Code 2.1.353.

export const TOOL_EVENTS = ['PreToolUse', 'PostToolUse', 'PostToolUseFailure', 'PermissionRequest', 'PermissionDenied'];

export const EVENTS = [
  ...TOOL_EVENTS,
  ...`PostToolBatch Notification UserPromptSubmit UserPromptExpansion SessionStart SessionEnd Stop StopFailure Interrupt
    SubagentStart SubagentStop PreCompact PostCompact PreModelSwitch PostModelSwitch Setup TeammateIdle TaskCreated
    TaskCompleted Elicitation ElicitationResult ConfigChange WorktreeCreate WorktreeRemove InstructionsLoaded
    CwdChanged FileChanged DirectoryAdded MessageDisplay PreSkillShellCommand`.split(/\s+/),
];

/** The usual built-in tools. There are more, and servers add their own, so another name may still be a tool. */
export const COMMON_TOOLS = `Bash PowerShell Read Write Edit NotebookEdit Grep Glob Agent Task Skill WebFetch WebSearch
  TodoWrite AskUserQuestion ExitPlanMode`.split(/\s+/);

/** What a matcher is compared with, for the events that have a closed list. */
export const MATCHED_VALUES: Record<string, string[]> = {
  SessionStart: ['startup', 'resume', 'clear', 'compact', 'fork'],
  PreCompact: ['manual', 'auto'],
};
