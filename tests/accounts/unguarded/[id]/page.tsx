export default function PageWithNoRule() {
  return "For officials only";
}
