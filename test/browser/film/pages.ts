/** A click slides a red box by CSS and a blue one in a canvas, each at 0.6 px a millisecond. */
export const SLIDES = `
  <style>
    body { margin: 0 }
    #stage { width: 401px; height: 121px }
    #box { width: 40px; height: 40px; background: #f00 }
    .go #box { translate: 300px; transition: translate 500ms linear }
  </style>
  <div id="stage"><div id="box"></div><canvas width="400" height="40"></canvas></div>
  <button id="go">Go</button>
  <script>
    const pen = document.querySelector('canvas').getContext('2d');
    const draw = (x) => { pen.clearRect(0, 0, 400, 40); pen.fillStyle = '#00f'; pen.fillRect(x, 0, 40, 40); };
    draw(0);
    go.onclick = () => {
      stage.className = 'go';
      const startMs = performance.now();
      window.frameTimes = [];
      requestAnimationFrame(function tick(nowMs) {
        frameTimes.push(nowMs - startMs);
        draw(Math.round(Math.min(300, (nowMs - startMs) * 0.6)));
        if (nowMs - startMs < 499) requestAnimationFrame(tick);
      });
    };
  </script>`;

/** A click drops a ball with Penner's bounce, over 400 ms. The DOM shows nothing of it. */
export const BOUNCE = `
  <title>Bounce</title>
  <body style="margin: 0"><canvas width="240" height="200"></canvas>
  <script>
    const canvas = document.querySelector('canvas');
    const pen = canvas.getContext('2d');
    const arc = (t, middle, rest) => 7.5625 * (t - middle / 2.75) ** 2 + rest;
    const bounce = (t) => t < 1 / 2.75 ? arc(t, 0, 0) : t < 2 / 2.75 ? arc(t, 1.5, 0.75)
      : t < 2.5 / 2.75 ? arc(t, 2.25, 0.9375) : arc(t, 2.625, 0.984375);
    function draw(t) {
      pen.fillStyle = '#eef3fb';
      pen.fillRect(0, 0, 240, 200);
      pen.fillStyle = '#e4572e';
      pen.beginPath();
      pen.arc(120, 30 + 140 * bounce(t), 18, 0, 7);
      pen.fill();
    }
    draw(0);
    canvas.onclick = () => {
      const startMs = performance.now();
      requestAnimationFrame(function tick(nowMs) {
        const t = Math.min(1, (nowMs - startMs) / 400);
        draw(t);
        if (t < 1) requestAnimationFrame(tick);
      });
    };
  </script>`;
