"use client";

import { type ComponentProps, type ReactNode, useId } from "react";
import styles from "./blocks.module.css";
import { Button, type ButtonVariant } from "./button";
import { useHydrated } from "./use-hydrated";

interface Labelled {
  label: string;
  hint?: ReactNode;
}

type FieldProps = Labelled & { control(ids: { id: string; "aria-describedby"?: string }): ReactNode };
type InputProps = Labelled & ComponentProps<"input"> & { suggestions?: string[] };
type TextAreaProps = Labelled & ComponentProps<"textarea"> & { isCode?: boolean };
type SelectProps = Labelled & ComponentProps<"select"> & { options: (readonly [value: string, text: string])[] };
type FormProps = Omit<ComponentProps<"form">, "onSubmit"> & { onSubmit(values: Record<string, string>): void };

function Field({ label, hint, control }: FieldProps): ReactNode {
  const id = useId();
  return (
    <div className={styles.field}>
      <label htmlFor={id}>{label}</label>
      {control({ id, "aria-describedby": hint ? `${id}hint` : undefined })}
      {hint && <p id={`${id}hint`}>{hint}</p>}
    </div>
  );
}

/** A controlled field is read-only until hydration, which would discard anything typed earlier. */
export function Input({ label, hint, suggestions, ...rest }: InputProps): ReactNode {
  const list = useId();
  const readOnly = !useHydrated() && rest.onChange !== undefined;
  return (
    <>
      <Field
        label={label}
        hint={hint}
        control={(ids) => <input {...ids} list={suggestions && list} readOnly={readOnly} {...rest} />}
      />
      {suggestions && (
        <datalist id={list}>
          {suggestions.map((value) => (
            <option key={value} value={value} />
          ))}
        </datalist>
      )}
    </>
  );
}

export function TextArea({ label, hint, isCode, ...rest }: TextAreaProps): ReactNode {
  const readOnly = !useHydrated();
  const code = isCode && { className: styles.code, spellCheck: false, autoCapitalize: "off", autoCorrect: "off" };
  return (
    <Field label={label} hint={hint} control={(ids) => <textarea {...ids} readOnly={readOnly} {...code} {...rest} />} />
  );
}

export function Select({ label, hint, options, ...rest }: SelectProps): ReactNode {
  const disabled = !useHydrated() && rest.onChange !== undefined;
  return (
    <Field
      label={label}
      hint={hint}
      control={(ids) => (
        <select {...ids} disabled={disabled} {...rest}>
          {options.map(([value, text]) => (
            <option key={value} value={value}>
              {text}
            </option>
          ))}
        </select>
      )}
    />
  );
}

export function Checkbox({ label, hint, ...rest }: Labelled & ComponentProps<"input">): ReactNode {
  const disabled = !useHydrated() && rest.onChange !== undefined;
  return (
    <label className={styles.checkbox}>
      <input type="checkbox" disabled={disabled} {...rest} />
      <span>
        {label} {hint && <small>{hint}</small>}
      </span>
    </label>
  );
}

/** `onSubmit` receives the value of each named field. */
export function Form({ onSubmit, ...rest }: FormProps): ReactNode {
  return (
    <form
      // A submit before hydration must not put a password in the URL.
      method="post"
      className={styles.stack}
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        onSubmit(
          Object.fromEntries([...new FormData(event.currentTarget)].map(([name, value]) => [name, String(value)])),
        );
      }}
      {...rest}
    />
  );
}

interface FileButtonProps {
  accept?: string;
  variant?: ButtonVariant;
  onFile(file: File): void;
  children: string;
}

export function FileButton({ accept, variant, onFile, children }: FileButtonProps): ReactNode {
  const id = useId();
  return (
    <>
      <Button variant={variant} onClick={() => document.getElementById(id)?.click()}>
        {children}
      </Button>
      <input
        id={id}
        type="file"
        hidden
        accept={accept}
        disabled={!useHydrated()}
        onChange={({ target }) => {
          const [file] = target.files ?? [];
          if (file) onFile(file);
          // So that the same file can be chosen again after it is fixed.
          target.value = "";
        }}
      />
    </>
  );
}
