/** The entry of the page of records. */
import { offerThemes } from "../page/theme.js";
import { recordsIn } from "./data.js";
import { RecordsElement } from "./element.js";

const find = (selector: string): HTMLElement => document.querySelector(selector) as HTMLElement;

const element = new RecordsElement(recordsIn(find("#records")));
find("main").append(element);
element.follow();
addEventListener("hashchange", () => element.follow());
offerThemes(find("#theme"), element);
