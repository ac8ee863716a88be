// Reads a message as Mattermost's own Markdown parser does, and prints each node's type and content as JSON.
import { text } from 'node:stream/consumers';
import { Parser } from '@mattermost/commonmark';

const walker = new Parser().parse(await text(process.stdin)).walker();
const nodes = [];
for (let step = walker.next(); step; step = walker.next()) {
  if (step.entering) {
    nodes.push({ type: step.node.type, content: step.node.literal ?? step.node.destination });
  }
}

console.log(JSON.stringify(nodes));
