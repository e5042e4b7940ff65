import { build, dist } from "./lib/build.js";
import { serve } from "./lib/serve.js";
import { main } from "./lib/shell.js";

await main(async () => {
  await build();
  const { url } = await serve(dist, Number(process.env.PORT ?? 8080)).catch((error) => {
    if (error.code !== "EADDRINUSE" || process.env.PORT) throw error;
    return serve(dist);
  });
  console.log(`The calculator is at ${url} and the lesson at ${url}lesson.html`);
});
