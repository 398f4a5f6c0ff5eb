// The part of an untyped peer that the matching suite calls.
declare module 'stable-marriage' {
  interface Person {
    name: number;
    fiance?: Person | null;
    generatePreferences(preferences: Person[]): void;
  }
  const library: {
    Person: new (name: number) => Person;
    stableMarriage(suitors: Person[]): Person[];
  };
  export default library;
}
