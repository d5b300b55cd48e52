import L from 'leaflet';
import 'leaflet/dist/leaflet.css';
import { overlayLayer } from 'neatline/leaflet';
import { StrictMode, useEffect, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';

function SheetMap({ datum }) {
  const container = useRef();
  const [overlay] = useState(() => overlayLayer(L.Layer));
  useEffect(() => overlay.setOptions({ datum }), [overlay, datum]);
  useEffect(() => {
    const map = L.map(container.current).setView([39.17, 114.25], 10).addLayer(overlay);
    map.on('click', ({ containerPoint }) => alert(overlay.sheetAt(containerPoint)?.code));
    return () => map.remove();
  }, [overlay]);
  return <div ref={container} style={{ height: '100%' }} />;
}

createRoot(document.getElementById('map')).render(
  <StrictMode>
    <SheetMap datum="cgcs2000" />
  </StrictMode>,
);
