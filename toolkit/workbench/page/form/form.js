export function ConditionsPanel() {
  return null;
}
