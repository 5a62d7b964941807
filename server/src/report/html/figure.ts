import { type Content, type Markup, markup } from "../markup";
import { type Picture, svg } from "../svg/draw";

/** `name` is the saved file's, without its extension. */
export const figure = (name: string, picture: Picture, caption?: Content): Markup =>
  markup`<figure class="picture">
    <div class="scroll">${svg(picture)}</div>
    <figcaption><span>${caption}</span><span class="actions">
      <button type="button" data-save="${name}" aria-label="Save SVG: ${picture.title}">Save SVG</button>
    </span></figcaption>
  </figure>`;

/** `part` names it across updates. */
export const section = (part: string, heading: Content, ...content: Content[]): Markup =>
  markup`<section data-part="${part}"><h2>${heading}</h2>${content}</section>`;

export const note = (content: Content): Markup => markup`<p class="note">${content}</p>`;
