// Draws the likelihood cloud in a cube that the reader turns. A point is [x, y, z, shell], in thousandths of each axis.
(() => {
  "use strict";
  const WIDTH = 760, HEIGHT = 580, HALF_EDGE = 150, SHARPNESS = 2;
  const canvas = document.getElementById("cloud");
  const context = canvas.getContext("2d");
  const { axes, points } = JSON.parse(canvas.dataset.cloud);
  const colours = [...document.querySelectorAll("#levels i")].map(swatch => swatch.style.background);
  const centred = thousandths => thousandths / 500 - 1;
  let azimuth = 0.61, elevation = 0.38, written = [];
  canvas.width = SHARPNESS * WIDTH;
  canvas.height = SHARPNESS * HEIGHT;

  function project([x, y, z]) {
    const forwards = x * Math.sin(azimuth) - y * Math.cos(azimuth);
    return {
      x: WIDTH / 2 + HALF_EDGE * (x * Math.cos(azimuth) + y * Math.sin(azimuth)),
      y: HEIGHT / 2 - 15 - HALF_EDGE * (z * Math.cos(elevation) - forwards * Math.sin(elevation)),
      nearness: z * Math.sin(elevation) + forwards * Math.cos(elevation),
    };
  }

  const replaced = (point, axis, value) => point.map((old, i) => (i === axis ? value : old));
  const farSide = axis => (project(replaced([0, 0, 0], axis, 1)).nearness >= 0 ? -1 : 1);

  function line(from, to, colour) {
    context.strokeStyle = colour;
    context.beginPath();
    [from, to].map(project).forEach(end => context.lineTo(end.x, end.y));
    context.stroke();
  }

  function drawWall(wall) {
    for (const along of [(wall + 1) % 3, (wall + 2) % 3]) {
      for (const at of [...axes[along].ticks.map(tick => centred(tick.at)), -1, 1]) {
        const end = side => replaced(replaced([side, side, side], wall, farSide(wall)), along, at);
        line(end(-1), end(1), Math.abs(at) === 1 ? "#b4b4b4" : "#e9e9e9");
      }
    }
  }

  // Writes text at least this far out from a point, unless it would touch other text. Returns the room that it took.
  function write(text, from, outwards, distance) {
    const half = { x: context.measureText(text).width / 2 + 2, y: 8 };
    const reach = Math.abs(outwards.x) * half.x + Math.abs(outwards.y) * half.y;
    const x = Math.max(half.x, Math.min(WIDTH - half.x, from.x + (distance + reach) * outwards.x));
    const y = from.y + (distance + reach) * outwards.y;
    if (written.every(box => Math.abs(box.x - x) > box.half.x + half.x || Math.abs(box.y - y) > 2 * half.y)) {
      written.push({ x, y, half });
      context.fillText(text, x, y);
    }
    return 2 * reach;
  }

  function drawAxis(axis, middle) {
    const [from, to] = [-1, 1].map(end => project(replaced(middle, axis, end)));
    const length = Math.hypot(to.x - from.x, to.y - from.y);
    if (length < 40) return;
    const centre = project([0, 0, 0]);
    const side = Math.sign((to.y - from.y) * (from.x - centre.x) - (to.x - from.x) * (from.y - centre.y)) || 1;
    const outwards = { x: (side * (to.y - from.y)) / length, y: (side * (from.x - to.x)) / length };
    line(replaced(middle, axis, -1), replaced(middle, axis, 1), "#1a1a1a");
    const depths = axes[axis].ticks.map(tick => write(tick.text, project(replaced(middle, axis, centred(tick.at))), outwards, 5));
    write(axes[axis].title, project(middle), outwards, 12 + Math.max(...depths));
  }

  function drawPoints() {
    const outermost = Number(document.querySelector("#levels :checked").value);
    const shown = points.filter(point => point[3] <= outermost).map(point => ({ ...project(point.map(centred)), shell: point[3] }));
    for (const { x, y, nearness, shell } of shown.sort((a, b) => a.nearness - b.nearness)) {
      context.globalAlpha = 0.9 - 0.07 * shell;
      context.fillStyle = colours[shell];
      context.beginPath();
      context.arc(x, y, 2 + 0.6 * nearness, 0, 2 * Math.PI);
      context.fill();
    }
    context.globalAlpha = 1;
  }

  function draw() {
    context.setTransform(SHARPNESS, 0, 0, SHARPNESS, 0, 0);
    context.clearRect(0, 0, WIDTH, HEIGHT);
    Object.assign(context, { font: "13px sans-serif", textAlign: "center", textBaseline: "middle", fillStyle: "#1a1a1a" });
    written = [];
    [0, 1, 2].forEach(drawWall);
    drawAxis(2, [Math.cos(azimuth) >= 0 ? -1 : 1, Math.sin(azimuth) >= 0 ? -1 : 1, 0]);
    drawAxis(0, [0, -farSide(1), farSide(2)]);
    drawAxis(1, [-farSide(0), 0, farSide(2)]);
    drawPoints();
  }

  function turn(right, down) {
    azimuth -= right / 130;
    elevation = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, elevation + down / 130));
    draw();
  }

  let grip = null;
  canvas.addEventListener("pointerdown", event => {
    grip = event;
    canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", event => {
    if (!grip) return;
    turn(event.clientX - grip.clientX, event.clientY - grip.clientY);
    grip = event;
  });
  canvas.addEventListener("lostpointercapture", () => (grip = null));
  canvas.addEventListener("keydown", event => {
    const step = { ArrowLeft: [-12, 0], ArrowRight: [12, 0], ArrowUp: [0, -12], ArrowDown: [0, 12] }[event.key];
    if (!step) return;
    event.preventDefault();
    turn(...step);
  });
  document.getElementById("levels").addEventListener("change", draw);
  draw();
})();
