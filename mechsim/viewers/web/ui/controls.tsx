// Buttons, lists and forms, each with its name.

import type { ComponentChildren } from "preact";
import type { Fields } from "../data";

interface ButtonProps {
  act: () => unknown;
  children: ComponentChildren;
  name?: string;
  main?: boolean;
  pressed?: boolean;
  /** It keeps the focus, which a disabled one would lose. */
  off?: boolean;
  /** The second click of a double one is not meant for what has taken its place. */
  once?: boolean;
}

export function Button({ act, children, name, main, off, once, pressed }: ButtonProps) {
  return (
    <button
      type="button"
      class={main ? "main" : ""}
      aria-label={name}
      aria-disabled={off}
      aria-pressed={pressed}
      onClick={({ detail }) => off || (once && detail > 1) || act()}
    >
      {children}
    </button>
  );
}

interface ChoiceProps {
  name: string;
  /** The values, or the text for each. */
  among: string[] | object;
  value?: string;
  act?: (value: string) => void;
  /** Only a screen reader says its name. */
  hidden?: boolean;
}

export function Choice({ name, among, value, act, hidden }: ChoiceProps) {
  const options = Array.isArray(among) ? among.map((one) => [one, one]) : Object.entries(among);
  return (
    <label>
      {!hidden && <span>{name}</span>}
      <select
        name={name}
        aria-label={name}
        value={value}
        onChange={(event) => act?.(event.currentTarget.value)}
      >
        {options.map(([one, text]) => (
          <option key={one} value={one}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Check({ name, on, act }: { name: string; on: boolean; act: (on: boolean) => unknown }) {
  return (
    <label>
      <span>{name}</span>
      <input type="checkbox" checked={on} onChange={(event) => act(event.currentTarget.checked)} />
    </label>
  );
}

type FieldProps = { name: string; value?: string | number };

/** It keeps what is typed until `value` changes. */
export function Field({ name, value = "" }: FieldProps) {
  return (
    <label>
      <span>{name}</span>
      <input key={value} name={name} type="text" defaultValue={value} />
    </label>
  );
}

type FormProps = { button: string; act: (values: Fields) => void; children: ComponentChildren };

/** `act` gets the value of each control by its name. */
export function Form({ button, act, children }: FormProps) {
  const submit = (event: Event) => {
    event.preventDefault();
    act(valuesOf(event.currentTarget as HTMLFormElement));
  };
  return (
    <form onSubmit={submit}>
      {children}
      <button type="submit">{button}</button>
    </form>
  );
}

/** `act` also gets the values of the form that it stands in. */
export function Upload({ name, act }: { name: string; act: (file: File, values: Fields) => void }) {
  const chosen = (input: HTMLInputElement) => {
    if (input.files?.[0]) act(input.files[0], input.form ? valuesOf(input.form) : {});
    input.value = "";
  };
  return (
    <label class="tall">
      <span>{name}</span>
      <input type="file" onChange={(event) => chosen(event.currentTarget)} />
    </label>
  );
}

function valuesOf(form: HTMLFormElement): Fields {
  return Object.fromEntries(new FormData(form)) as Fields;
}
