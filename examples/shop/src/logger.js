export const logger = {
  info(message) {
    process.stderr.write(`${JSON.stringify({ level: 'info', message })}\n`);
  },
};
