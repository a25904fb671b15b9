import type { LucideIcon } from "lucide-react";
import type { ComponentProps, JSX } from "react";

interface ButtonProps extends ComponentProps<"button"> {
  icon?: LucideIcon;
  primary?: boolean;
}

export function Button({ icon: Icon, primary, children, ...rest }: ButtonProps): JSX.Element {
  return (
    <button type="button" className={primary ? "button primary" : "button"} {...rest}>
      {Icon && <Icon aria-hidden />}
      {children}
    </button>
  );
}

export function IconButton({
  icon: Icon,
  label,
  ...rest
}: ComponentProps<"button"> & { icon: LucideIcon; label: string }): JSX.Element {
  return (
    <button type="button" className="icon-button" aria-label={label} title={label} {...rest}>
      <Icon aria-hidden />
    </button>
  );
}
