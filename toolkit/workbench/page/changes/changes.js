export function ChangePanel() {
  return null;
}

export function ChangeHandles() {
  return null;
}
