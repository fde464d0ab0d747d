/**
 * The operators behind measurements and dictionaries, and what these share with other packages.
 * Start at {@code Operator}. No part of the API.
 */
package soomp.dictionary.internal;
