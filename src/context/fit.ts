export interface Section {
  title: string;
  text: string;
}

/** Past 10,000 characters, Claude Code shows the model only a short preview. */
const LIMIT = 9500;
const MAX_SECTIONS = 25;
const NOTICE_LENGTH = 60;

/** Joins the sections within the limit. Short ones stay whole; long ones share the room that is left, and say so. */
export function fitSections(essentials: string, all: Section[]): string {
  const sections = all.slice(0, MAX_SECTIONS);
  const dropped = all.length > MAX_SECTIONS ? [`[${all.length - MAX_SECTIONS} more sources were cut]`] : [];
  let room = LIMIT - essentials.length - sections.reduce((sum, { title }) => sum + title.length + 4, 0);
  const fitted = new Map<Section, string>();
  for (const section of sections.toSorted((a, b) => a.text.length - b.text.length)) {
    const text = cut(section.text, Math.floor(room / (sections.length - fitted.size)));
    fitted.set(section, text);
    room -= text.length;
  }
  const parts = sections.map((section) => (section.title ? `${section.title}:\n` : '') + fitted.get(section));
  return [essentials, ...parts, ...dropped].join('\n\n');
}

function cut(text: string, length: number): string {
  if (text.length <= length) return text;
  const kept = text.slice(0, Math.max(length - NOTICE_LENGTH, 0)).replace(/[\ud800-\udbff]$/, '');
  return `${kept}\n[cut here to fit; the rest is not shown]`;
}
