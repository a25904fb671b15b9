/** A fault in the call itself that shows only once the command has begun. It ends with the status of a wrong call. */
export class WrongCall extends Error {}
