// The direction of a text, given that of its language. This follows language/direction.py.

function directionInLanguage(text, usual) {
  const letters = text.match(/[\p{L}\p{Nl}\p{No}]/gu);
  if (!letters) return usual || "ltr";
  const rightToLeft = letters.join("").match(new RegExp(catalogue.rightToLeft, "gu")) ?? [];
  return rightToLeft.length / letters.length > catalogue.turningShares[usual] ? "rtl" : "ltr";
}
