/** The widget's entry: one classic script that defines the element. */
import "./element.js";
