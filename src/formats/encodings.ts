// The tables of the encodings are half a megabyte, and a file in UTF-8 needs none. They are a bundle of their own.
export { default as iconv } from 'iconv-lite';
