// The picture of an answer, which can be moved, zoomed and picked from, or turned in 3D.
import { scaleBar, type Layer, type SceneData, type View } from '@nnchain/jobs';
import { byId, element, onClick } from '../dom';
import { listen } from './gestures';
import { Model, type Pose } from './model';
import { highlight, paint } from './paint';
import { placeOf, rowAt } from './pick';

type Scene = SceneData & { details: Layer[] };

/** Beside the zoom that fits: where details appear, and the limits. */
const [DETAIL_ZOOM, LEAST_ZOOM, MOST_ZOOM] = [1.4, 0.5, 1e5];
const FIRST_POSE: Pose = { turn: -0.5, tilt: 0.6, zoom: 1.1 };

export class Viewer {
  private readonly canvas = byId('viewer', HTMLCanvasElement);
  private readonly solidButton = byId('solid', HTMLButtonElement);
  private scene?: Scene;
  private subject: unknown[] = [];
  /** Undefined while the picture is fitted to the canvas. */
  private moved?: Pick<View, 'zoom' | 'x' | 'y'>;
  private row = -1;
  private loadModel?: () => Promise<string>;
  private model?: Model;
  private pose = FIRST_POSE;
  private isDue = false;

  constructor(onSelect: (row: number) => void) {
    const { canvas } = this;
    listen(canvas, {
      move: (dx, dy) => this.move(dx, dy),
      zoom: (factor, x, y) => this.zoom(factor, x, y),
      fit: () => this.fit(),
      tap: (x, y) => {
        if (this.model) return;
        this.pen.resetTransform();
        this.row = rowAt(this.pen, this.layers, this.view, x, y);
        if (this.row >= 0) onSelect(this.row);
        this.redraw();
      },
    });
    onClick('zoom-in', () => this.zoom(2, canvas.clientWidth / 2, canvas.clientHeight / 2));
    onClick('zoom-out', () => this.zoom(0.5, canvas.clientWidth / 2, canvas.clientHeight / 2));
    onClick('fit', () => this.fit());
    onClick('solid', () => void this.setSolid(!this.model));
    new ResizeObserver(() => this.redraw()).observe(canvas);
  }

  /** The view stays as it is if the `subject` is the same as before. */
  show(scene: Scene | undefined, subject: unknown[], loadModel?: () => Promise<string>): void {
    const isSame =
      subject.length === this.subject.length &&
      subject.every((each, at) => each === this.subject[at]);
    if (!isSame || !scene?.scale !== !this.scene?.scale) this.fit();
    Object.assign(this, { scene, subject, loadModel, row: -1 });
    byId('stage', HTMLElement).hidden = !scene;
    this.solidButton.hidden = !loadModel;
    const legend = (scene?.legend ?? []).map(({ mark, colour, text }) => {
      const swatches = [colour]
        .flat()
        .map((each) =>
          Object.assign(element('i', { className: mark }), { style: `background:${each}` }),
        );
      return element('li', {}, ...swatches, text);
    });
    byId('legend', HTMLElement).replaceChildren(...legend);
    void this.setSolid(this.model !== undefined);
  }

  /** Marks out a row, and brings it into view. */
  select(row: number): void {
    this.row = row;
    const place = placeOf(this.layers, row);
    const { zoom, x, y, width, height } = this.view;
    if (place && !this.model) {
      const [dx, dy] = [width / 2 - x - zoom * place[0], height / 2 - y - zoom * place[1]];
      if (Math.abs(dx) > width / 2 || Math.abs(dy) > height / 2) this.move(dx, dy);
    }
    this.redraw();
  }

  private get pen(): CanvasRenderingContext2D {
    return this.canvas.getContext('2d') as CanvasRenderingContext2D;
  }

  private get layers(): Layer[] {
    return this.scene ? [...this.scene.layers, ...this.scene.details] : [];
  }

  private get fitted(): View {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const { width: wide = 1, height: high = 1 } = this.scene ?? {};
    const zoom = Math.min(width / wide, height / high);
    return { zoom, x: (width - zoom * wide) / 2, y: (height - zoom * high) / 2, width, height };
  }

  private get view(): View {
    return { ...this.fitted, ...this.moved };
  }

  private async setSolid(isSolid: boolean): Promise<void> {
    const obj = isSolid ? await this.loadModel?.().catch(() => undefined) : undefined;
    this.model = obj === undefined ? undefined : new Model(obj);
    this.solidButton.ariaPressed = String(this.model !== undefined);
    this.redraw();
  }

  private fit(): void {
    this.moved = undefined;
    this.pose = FIRST_POSE;
    this.redraw();
  }

  private move(dx: number, dy: number): void {
    const { pose, view } = this;
    if (this.model)
      this.pose = {
        ...pose,
        turn: pose.turn + dx / 120,
        tilt: Math.min(Math.PI / 2, Math.max(0, pose.tilt + dy / 120)),
      };
    else this.moved = { zoom: view.zoom, x: view.x + dx, y: view.y + dy };
    this.redraw();
  }

  private zoom(wanted: number, x: number, y: number): void {
    const { view, fitted, pose } = this;
    const zoom = Math.min(
      MOST_ZOOM * fitted.zoom,
      Math.max(LEAST_ZOOM * fitted.zoom, view.zoom * wanted),
    );
    const factor = zoom / view.zoom;
    if (this.model) this.pose = { ...pose, zoom: pose.zoom * wanted };
    else this.moved = { zoom, x: x + factor * (view.x - x), y: y + factor * (view.y - y) };
    this.redraw();
  }

  private redraw(): void {
    if (this.isDue) return;
    this.isDue = true;
    requestAnimationFrame(() => {
      this.isDue = false;
      if (this.scene && this.canvas.clientWidth > 0) this.draw(this.scene);
    });
  }

  private draw({ layers, details, scale, title }: Scene): void {
    const { canvas, pen, view, model } = this;
    const density = Math.min(devicePixelRatio, 2);
    canvas.width = Math.round(view.width * density);
    canvas.height = Math.round(view.height * density);
    canvas.ariaLabel = `${title}. The arrow keys move the picture, plus and minus zoom, and 0 fits it.`;
    if (model) pen.putImageData(model.draw(canvas.width, canvas.height, this.pose), 0, 0);
    else {
      pen.scale(density, density);
      paint(pen, layers, view.zoom >= DETAIL_ZOOM * this.fitted.zoom ? details : [], view);
      if (this.row >= 0) highlight(pen, this.layers, view, this.row);
    }
    const bar = scale && !model ? scaleBar(scale, view.zoom, 130) : undefined;
    Object.assign(byId('scale', HTMLElement), {
      hidden: !bar,
      textContent: bar?.text,
      style: `width:${bar?.pixels ?? 0}px`,
    });
  }
}
