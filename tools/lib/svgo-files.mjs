// Runs svgo with its default preset. Each line of standard input is a JSON list: the path to read,
// the path to write, and perhaps a precision. A file that svgo rejects gets no output.
import fs from 'node:fs';
import { optimize } from 'svgo';

for (const line of fs.readFileSync(0, 'utf8').split('\n').filter(Boolean)) {
  /** @type {[string, string, number?]} */
  const [source, target, precision] = JSON.parse(line);
  try {
    const options = { floatPrecision: precision ?? undefined };
    fs.writeFileSync(target, optimize(fs.readFileSync(source, 'utf8'), options).data);
  } catch (error) {
    console.error(`svgo: ${source}: ${String(error).split('\n')[0]}`);
  }
}
