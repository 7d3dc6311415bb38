/** Plays an agent's part: makes calls, and fires the hooks that the client would. `more` goes into every payload. */
export function startSession(repository, session_id = 'session', more = {}) {
  const fire = (event, payload = {}) => repository.fire(event, { session_id, ...more, ...payload });
  let calls = 0;

  /** Fires the hook before a call. Its `end` fires the one after it. */
  function begin(tool_name, tool_input) {
    const call = { tool_name, tool_input, tool_use_id: `${more.agent_id ?? 'main'}-${++calls}` };
    const reply = fire('PreToolUse', call);
    return { reply, end: (payload = {}, event = 'PostToolUse') => fire(event, { ...call, ...payload }) };
  }

  /** The command is never executed: `effect` stands for it, as a function or as files to write. */
  function run(command, effect = {}, payload = {}) {
    const call = begin('Bash', { command });
    if (typeof effect === 'function') effect();
    else repository.write(effect);
    return call.end(payload);
  }

  function write(name, content) {
    const originalFile = repository.exists(name) ? repository.read(name) : null;
    const call = begin('Write', { file_path: repository.path(name), content });
    repository.write({ [name]: content });
    return call.end({ tool_response: { type: originalFile === null ? 'create' : 'update', originalFile } });
  }

  const isSubagent = 'agent_id' in more;
  return {
    bearings: fire(isSubagent ? 'SubagentStart' : 'SessionStart', { source: 'startup' }),
    fire,
    begin,
    run,
    write,
    subagent: (agent_id) => startSession(repository, session_id, { agent_id, agent_type: 'general-purpose' }),
    stop: (payload = {}) => fire(isSubagent ? 'SubagentStop' : 'Stop', { stop_hook_active: false, ...payload }),
  };
}
