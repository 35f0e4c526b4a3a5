export function ChangePanel() {
  return null;
}

export function ChangeHandles() {
  return null;
}

export function ChangeBanner() {
  return null;
}
