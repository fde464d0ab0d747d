/**
 * One block of one lead: what every method of compression takes, and what it returns. No part of
 * the API.
 */
package soomp.ecg.internal.block;
