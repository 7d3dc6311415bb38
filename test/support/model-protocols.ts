// How each model API words a reply. A step is `{ text }` or `{ tool, input }`, and may set `usage`.
let serial = 0;

function streamEvents(response, events) {
  response.writeHead(200, { 'content-type': 'text/event-stream' });
  response.end(events.map((event) => `event: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`).join(''));
}

function sendJson(response, value, status = 200) {
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(value));
}

function anthropic({ path, body, response, nextStep }) {
  if (path.includes('count_tokens')) return sendJson(response, { input_tokens: 1 });
  if (!body.messages) return sendJson(response, {}, 404);
  // A request with no tools is a side call, such as for a title.
  const step = body.tools?.length > 0 ? nextStep() : { text: 'Title' };
  const block = step.tool
    ? { type: 'tool_use', id: `toolu_${++serial}`, name: step.tool, input: step.input }
    : { type: 'text', text: step.text };
  const stop_reason = step.tool ? 'tool_use' : 'end_turn';
  const usage = { input_tokens: 50, output_tokens: 5, ...step.usage };
  const message = { id: `msg_${++serial}`, type: 'message', role: 'assistant', model: body.model, usage };
  if (!body.stream) return sendJson(response, { ...message, content: [block], stop_reason });
  const delta = step.tool
    ? { type: 'input_json_delta', partial_json: JSON.stringify(step.input) }
    : { type: 'text_delta', text: step.text };
  streamEvents(response, [
    { type: 'message_start', message: { ...message, content: [] } },
    {
      type: 'content_block_start',
      index: 0,
      content_block: { ...block, ...(step.tool ? { input: {} } : { text: '' }) },
    },
    { type: 'content_block_delta', index: 0, delta },
    { type: 'content_block_stop', index: 0 },
    { type: 'message_delta', delta: { stop_reason }, usage },
    { type: 'message_stop' },
  ]);
}

function gemini({ path, body, response, nextStep }) {
  if (path.includes('countTokens')) return sendJson(response, { totalTokens: 1 });
  if (!body.contents) return sendJson(response, {}, 404);
  const step = body.tools?.length > 0 ? nextStep() : { text: '{}' };
  const part = step.tool ? { functionCall: { name: step.tool, args: step.input } } : { text: step.text };
  const reply = {
    candidates: [{ content: { role: 'model', parts: [part] }, finishReason: 'STOP', index: 0 }],
    usageMetadata: { promptTokenCount: 50, candidatesTokenCount: 5, totalTokenCount: 55 },
  };
  if (!path.includes('streamGenerateContent')) return sendJson(response, reply);
  response.writeHead(200, { 'content-type': 'text/event-stream' }).end(`data: ${JSON.stringify(reply)}\n\n`);
}

/** A tool whose input is text, such as a patch, is a "custom" tool here. */
function responsesItem({ tool, input, text, namespace }) {
  const id = `item_${++serial}`;
  if (!tool) return { type: 'message', id, role: 'assistant', content: [{ type: 'output_text', text }] };
  // MCP tools are offered only after a search, under their server's namespace.
  if (tool === 'tool_search')
    return { type: 'tool_search_call', id, call_id: id, execution: 'client', status: 'completed', arguments: input };
  return typeof input === 'string'
    ? { type: 'custom_tool_call', id, call_id: id, name: tool, input }
    : { type: 'function_call', id, call_id: id, name: tool, namespace, arguments: JSON.stringify(input) };
}

function responses({ body, response, nextStep }) {
  if (!body.input) return sendJson(response, {}, 404);
  const item = responsesItem(body.tools?.length > 0 ? nextStep() : { text: 'Title' });
  const id = `resp_${++serial}`;
  const usage = { input_tokens: 50, output_tokens: 5, total_tokens: 55 };
  streamEvents(response, [
    { type: 'response.created', response: { id } },
    { type: 'response.output_item.done', output_index: 0, item },
    { type: 'response.completed', response: { id, status: 'completed', output: [item], usage } },
  ]);
}

export const PROTOCOLS = { anthropic, gemini, responses };
