// Starts the app of the single file. On file://, a worker can be started from the page's blob URL but cannot fetch
// one, so data gets data URLs, and each worker is told of those that it names.
(async () => {
  const files = await Promise.all(
    [...document.querySelectorAll('script[data-name]')].map(async (element) => {
      const { body } = await fetch(`data:application/gzip;base64,${element.textContent}`);
      element.remove();
      return [element.dataset.name, await new Response(body.pipeThrough(new DecompressionStream('gzip'))).blob()];
    }),
  );
  const dataUrl = (blob) =>
    new Promise((resolve) => {
      const reader = Object.assign(new FileReader(), { onload: () => resolve(reader.result) });
      reader.readAsDataURL(blob);
    });
  const isCode = ([name]) => /\.(js|css)$/.test(name);
  const data = await Promise.all(
    files.filter((file) => !isCode(file)).map(async ([name, blob]) => [name, await dataUrl(blob)]),
  );
  self.packedFiles = Object.fromEntries(data);
  const script = Object.assign(document.createElement('script'), { type: 'module' });
  for (const [name, blob] of files.filter(isCode)) {
    const code = await blob.text();
    if (name === 'main.js') script.append(code);
    else if (name.endsWith('.css')) document.head.appendChild(document.createElement('style')).append(code);
    else {
      const own = JSON.stringify(Object.fromEntries(data.filter(([other]) => code.includes(other))));
      self.packedFiles[name] = URL.createObjectURL(
        new Blob([`self.packedFiles=${own};`, blob], { type: 'text/javascript' }),
      );
    }
  }
  document.head.append(script);
})();
