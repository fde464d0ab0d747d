/** What {@code ./soomp bench} runs. Nothing here is part of the library. */
package soomp.bench;
