// Starts the report, whose data is all in the page.

adopt(JSON.parse(byId("data").textContent ?? ""));
const isFragment = data.stages.length === 0;
if (isFragment) views.splice(1); // the others show code
byId("pipeline").textContent = isFragment ? "a fragment, which can be analysed but not compiled" : data.pipeline;
sourcePane();
startPage(fieldsInAddress());
