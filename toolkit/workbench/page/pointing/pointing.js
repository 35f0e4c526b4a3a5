export function DrawingPanel() {
  return null;
}

export function Understood() {
  return null;
}
