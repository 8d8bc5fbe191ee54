const filters = document.getElementById("filters");
if (filters) {
  const selects = [...filters.querySelectorAll("select")];
  const search = filters.querySelector("input");
  const examples = [...document.querySelectorAll(".example")].map((element) => ({
    element,
    fields: JSON.parse(element.dataset.fields),
    text: element.textContent.toLowerCase(),
  }));

  const update = () => {
    const words = search.value.toLowerCase();
    let shown = 0;
    for (const { element, fields, text } of examples) {
      const chosen = selects.every(({ name, value }) => !value || fields[name].includes(value));
      element.hidden = !(chosen && text.includes(words));
      shown += !element.hidden;
    }
    filters.querySelector("output").textContent = `${shown} of ${examples.length} examples`;
  };

  const choose = ({ dataset, value }) => {
    search.value = "";
    for (const select of selects) {
      const isChosen = select.name === dataset.field;
      if (isChosen && ![...select.options].some((option) => option.value === value)) select.add(new Option(value, value));
      select.value = isChosen ? value : "";
    }
    update();
    document.getElementById("examples").scrollIntoView();
  };

  filters.addEventListener("input", update);
  for (const button of document.querySelectorAll("button[data-field]")) button.onclick = () => choose(button);
  update();
}
