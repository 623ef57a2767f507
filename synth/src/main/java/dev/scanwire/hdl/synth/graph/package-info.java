/**
 * Graphs for people and other tools. Blocks, paths and data flow graphs follow LEDA's "GRAPHGEN"
 * manual; the combined graph and its file follow Hubbi's thesis on intermediate forms. Building
 * hardware needs none of them.
 */
@NullMarked
package dev.scanwire.hdl.synth.graph;

import org.jspecify.annotations.NullMarked;
