import { animated, config, useSpring } from '@react-spring/web';
import { useState } from 'react';
import { createRoot } from 'react-dom/client';

function Card({ isMoved }) {
  const style = useSpring({ x: isMoved ? 200 : 0, config: config.wobbly });
  return (
    <animated.div
      data-testid="card"
      style={{ width: 40, height: 40, background: 'teal', ...style }}
    />
  );
}

function App() {
  const [isMoved, setMoved] = useState(false);
  return (
    <main>
      <button type="button" id="move" onClick={() => setMoved(!isMoved)}>
        Move
      </button>
      <Card isMoved={isMoved} />
    </main>
  );
}

createRoot(document.getElementById('root')).render(<App />);
