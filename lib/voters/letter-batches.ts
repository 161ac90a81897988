/** As many pages as a browser's print dialogue handles with ease. */
export const LETTERS_PER_BATCH = 200;
