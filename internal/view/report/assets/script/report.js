// Starts the report, whose data is all in the page.

adopt(JSON.parse(byId("data").textContent ?? ""));
byId("pipeline").textContent = data.pipeline;
sourcePane();
startPage(fieldsInAddress());
